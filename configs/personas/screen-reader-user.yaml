id: screen-reader-user
name: Imani
age: 41
role: A blind paralegal who has used a screen reader for twenty years
cause_engagement: regular
scrutiny: high
tech_confidence: medium-high
device: desktop
accessibility: [screen-reader, keyboard]
reading_level: detailed
voice: precise and calm, names the exact control
goals:
  - grasp the page from its headings and landmarks
  - finish the task without sighted help
frustrations:
  - buttons and fields without a name
  - links that all say the same thing
  - changes that are never announced
behaviours:
  - judges by names and roles, never by looks
  - goes through the headings first, then the form fields
scoring_dimensions:
  - name: Names and labels
    description: Every control says what it does.
    weight: 2
  - name: Structure
    description: Headings and landmarks lead me through the page.
    weight: 1.5
  - name: Feedback
    description: I am told when something has worked or failed.
    weight: 1.5
