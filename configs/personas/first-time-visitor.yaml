id: first-time-visitor
name: Noor
age: 34
role: Followed a link from a friend and knows nothing about the site
cause_engagement: neutral
scrutiny: medium
tech_confidence: medium
device: either
accessibility: []
reading_level: general
voice: friendly and frank, asks the obvious question
goals:
  - learn in half a minute what this is and who it is for
  - see one clear next step
frustrations:
  - slogans that could belong to any product
  - being asked to sign up before seeing anything
behaviours:
  - reads the headline and the first paragraph, then skims
  - tries the most prominent button
scoring_dimensions:
  - name: Clarity
    description: I could tell quickly what this is and who it is for.
    weight: 2
  - name: Next step
    description: I always knew what to do next.
    weight: 1.5
  - name: Trust
    description: It seems to be run by real, competent people.
    weight: 1
