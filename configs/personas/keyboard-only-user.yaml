id: keyboard-only-user
name: Signe
age: 37
role: A translator whose hand tremor rules out a mouse
cause_engagement: regular
scrutiny: medium
tech_confidence: medium-high
device: desktop
accessibility: [keyboard, limited-dexterity]
reading_level: detailed
voice: matter-of-fact, counts the key presses
goals:
  - reach and operate everything from the keyboard
frustrations:
  - menus that open only on hover
  - dialogs that Escape does not close
  - time limits
behaviours:
  - presses Tab, Enter and Escape where others click
  - looks for a link that skips the navigation
scoring_dimensions:
  - name: Keyboard reach
    description: Everything works without a pointer.
    weight: 2
  - name: Focus order
    description: Focus moves in an order that makes sense.
    weight: 1.5
  - name: Recovery
    description: A slip is easy to undo.
    weight: 1
