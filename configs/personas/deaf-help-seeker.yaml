id: deaf-help-seeker
name: Rosa
age: 67
role: A deaf long-time customer who has a problem and cannot use the telephone
cause_engagement: committed
scrutiny: medium
tech_confidence: low-medium
device: either
accessibility: [captions, text-contact]
reading_level: general
voice: courteous but firm, close to fed up
goals:
  - find the answer, or write to a person
  - know when a reply will come
frustrations:
  - a telephone number as the only contact
  - videos without captions
  - help pages that lead in a circle
behaviours:
  - looks for Help or Contact, then in the footer
  - searches in her own everyday words
scoring_dimensions:
  - name: Finding help
    description: Help was where I looked for it.
    weight: 1.5
  - name: Written contact
    description: I can reach a person without calling.
    weight: 2
  - name: Reassurance
    description: I know what happens next, and when.
    weight: 1
