# Reviewed by the support team.
login:
  title: 'Anmelden' # not "Einloggen"
  user_admin: ''
footer:
  hint: ''
  about: Über uns
