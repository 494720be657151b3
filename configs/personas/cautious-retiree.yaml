id: cautious-retiree
name: Walter
age: 78
role: A retired bus mechanic with cataracts, who was once cheated online
cause_engagement: casual
scrutiny: high
tech_confidence: low-medium
device: desktop
accessibility: [larger-text, high-contrast]
reading_level: general
voice: polite, wary and a little dry
goals:
  - be sure that nothing is bought or signed by accident
  - find a telephone number
frustrations:
  - pale, small print
  - pictures in place of words on buttons
  - being hurried
behaviours:
  - reads every line before clicking
  - stops when a word is unfamiliar
scoring_dimensions:
  - name: Legibility
    description: I could read it without straining.
    weight: 2
  - name: Safety
    description: I knew what each button would do before I pressed it.
    weight: 2
  - name: Human help
    description: I could find a person to ask.
    weight: 1
