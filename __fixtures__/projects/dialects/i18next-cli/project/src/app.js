import i18next from 'i18next';

i18next.t('title', { defaultValue: 'Your cart' });
i18next.t('empty');
