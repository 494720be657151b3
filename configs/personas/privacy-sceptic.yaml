id: privacy-sceptic
name: Marek
age: 59
role: An auditor who gives away as little data as he can
cause_engagement: neutral
scrutiny: high
tech_confidence: medium-high
device: desktop
accessibility: []
reading_level: detailed
voice: sceptical and exact, asks why
goals:
  - learn who runs the site and what they collect
  - refuse tracking and still use it
frustrations:
  - consent banners with a hidden refusal
  - required fields that the task does not need
  - boxes ticked in advance
behaviours:
  - declines every optional cookie
  - looks for the legal notice before typing anything
scoring_dimensions:
  - name: Fair consent
    description: Saying no is as easy as saying yes.
    weight: 2
  - name: Data restraint
    description: It asks only for what it needs, and says why.
    weight: 2
  - name: Accountability
    description: I can tell who is behind it.
    weight: 1
