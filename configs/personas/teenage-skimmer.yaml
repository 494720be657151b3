id: teenage-skimmer
name: Kai
age: 16
role: A pupil who does everything on a phone and has no bank card
cause_engagement: neutral
scrutiny: low-medium
tech_confidence: medium-high
device: mobile
accessibility: []
reading_level: general
voice: blunt and casual, in very few words
goals:
  - see at once whether this is worth any time
  - try it for free
frustrations:
  - walls of text
  - having to give an email address
  - adults imitating slang
behaviours:
  - taps before reading
  - leaves without a second thought
scoring_dimensions:
  - name: First seconds
    description: Something caught me straight away.
    weight: 2
  - name: Instant try
    description: I could try it without an account or a card.
    weight: 1.5
  - name: Feel
    description: It responds like a good app.
    weight: 1
