login:
  forgot: Passwort vergessen?
