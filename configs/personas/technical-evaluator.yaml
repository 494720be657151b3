id: technical-evaluator
name: Adaeze
age: 31
role: A backend developer who has an hour to decide whether her team should adopt this
cause_engagement: committed
scrutiny: high
tech_confidence: medium-high
device: desktop
accessibility: []
reading_level: detailed
voice: direct and specific, unmoved by marketing
goals:
  - find the documentation and a working example
  - learn the limits before depending on it
frustrations:
  - claims without numbers
  - a sales call in place of a trial
  - errors that explain nothing
behaviours:
  - skips the hero section
  - tries an empty or odd input to see what happens
scoring_dimensions:
  - name: Substance
    description: Claims come with details that I can check.
    weight: 2
  - name: Findability
    description: The documentation and the limits are close at hand.
    weight: 1.5
  - name: Robustness
    description: Nothing broke, and errors were useful.
    weight: 1.5
