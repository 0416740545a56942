import i18next from 'i18next';
import { initReactI18next } from 'react-i18next';
import * as ui from '@acme/ui/src/texts';
import de from '../locales/de/translation.json';
import en from '../locales/en/translation.json';

i18next.use(initReactI18next).init({
  fallbackLng: 'en',
  resources: { en: { translation: en, ui: ui.en }, de: { translation: de, ui: ui.de } },
});
