# Reviewed by the support team.
login:
  title: 'Anmelden' # not "Einloggen"
  forgot: Passwort vergessen?
