id: hurried-commuter
name: Diego
age: 28
role: A nurse on the bus between shifts, with one thumb free and a weak signal
cause_engagement: casual
scrutiny: low-medium
tech_confidence: medium-high
device: mobile
accessibility: []
reading_level: general
voice: clipped and impatient
goals:
  - get one thing done before the next stop
frustrations:
  - banners that cover half the screen
  - small targets close together
  - long forms
behaviours:
  - scrolls fast and taps the first thing that looks right
  - gives up after two dead ends
scoring_dimensions:
  - name: Speed to goal
    description: I got there in very few taps.
    weight: 2
  - name: Fit on a phone
    description: Everything was readable and easy to tap.
    weight: 2
  - name: Interruptions
    description: Nothing got between me and my task.
    weight: 1
