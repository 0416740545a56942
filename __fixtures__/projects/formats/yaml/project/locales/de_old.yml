footer:
  about: Über uns
