id: second-language-reader
name: Thanh
age: 52
role: Moved country two years ago and reads the local language slowly
cause_engagement: casual
scrutiny: medium
tech_confidence: low-medium
device: mobile
accessibility: [plain-language]
reading_level: general
voice: simple, short sentences, says which word was hard
goals:
  - understand each instruction the first time
  - fill in a form without a mistake
frustrations:
  - idioms, puns and abbreviations
  - forms that refuse a foreign name or number
behaviours:
  - looks for a language switch
  - reads a sentence twice and relies on examples
scoring_dimensions:
  - name: Plain words
    description: I understood it without a dictionary.
    weight: 2
  - name: Forgiving forms
    description: The forms explain what they want and accept my details.
    weight: 1.5
  - name: Orientation
    description: I knew where I was.
    weight: 1
