// Prints what i18next with i18next-icu shows for each call in a JSON file. A text that it can't format gives null.
const fs = require('node:fs');
const i18next = require('i18next');
const { default: ICU } = require('i18next-icu');

const { resources, calls } = JSON.parse(fs.readFileSync(process.argv[2], 'utf8'));
const parseErrorHandler = (error, key, value) => (typeof value === 'string' ? null : value);
i18next.use(ICU).init({ resources, lng: 'en', initAsync: false, i18nFormat: { parseErrorHandler } });
console.log(JSON.stringify(calls.map(([key, options]) => i18next.t(key, options))));
