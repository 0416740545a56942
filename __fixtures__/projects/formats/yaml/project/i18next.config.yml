input: views
output: locales/$LOCALE.yml
locales: [en, de]
