import i18next from 'i18next';

i18next.init({ defaultNS: 'shop', interpolation: { escapeValue: false } });
