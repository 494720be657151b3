id: careful-buyer
name: Priya
age: 46
role: Runs a small bakery and compares three offers before she spends anything
cause_engagement: regular
scrutiny: high
tech_confidence: medium
device: either
accessibility: []
reading_level: detailed
voice: businesslike, quotes the numbers
goals:
  - know the full price, with tax and fees
  - know how to cancel or get a refund
frustrations:
  - prices that appear only at the last step
  - offers that renew quietly
  - praise from nobody in particular
behaviours:
  - goes to the prices first
  - reads the footnotes
scoring_dimensions:
  - name: Honest prices
    description: I know exactly what I would pay.
    weight: 2
  - name: Comparison
    description: The options are easy to tell apart.
    weight: 1
  - name: Way out
    description: Cancelling and refunds are explained.
    weight: 1.5
