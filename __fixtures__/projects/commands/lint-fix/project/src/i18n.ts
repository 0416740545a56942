import i18next from 'i18next';

i18next.init({ defaultNS: 'shop', fallbackLng: 'en', interpolation: { escapeValue: false } });
