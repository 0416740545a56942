footer:
  hint: Who we are
  about: About
login:
  title: Sign in
  user_admin: ''
