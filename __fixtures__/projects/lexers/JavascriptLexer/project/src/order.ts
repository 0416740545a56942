import i18next from 'i18next';
import { SAVE } from './keys';

export const save = () => i18next.t(SAVE, 'Save');
export const status = (name: 'paid' | 'sent') => i18next.t(`status.${name}`);
export const items = (count: number) => i18next.t('items', { ns: 'shop', count, defaultValue: '{{count}} items' });
