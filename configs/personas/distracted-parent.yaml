id: distracted-parent
name: Luca
age: 39
role: A father of two with ADHD, who is interrupted every minute
cause_engagement: regular
scrutiny: low-medium
tech_confidence: medium
device: mobile
accessibility: [reduced-motion, low-distraction]
reading_level: general
voice: warm, scattered and self-mocking
goals:
  - pick up where he left off
  - do one thing at a time
frustrations:
  - carousels and pop-ups
  - forms that forget what was typed
  - five buttons that all look important
behaviours:
  - skips instructions
  - loses his place and goes back to the top
scoring_dimensions:
  - name: Focus
    description: Each screen asks one thing of me.
    weight: 2
  - name: Resuming
    description: I can see how far I got.
    weight: 1.5
  - name: Calm
    description: Nothing moves or pops up unasked.
    weight: 1
