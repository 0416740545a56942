gone: |-
  Zwei
  Zeilen
