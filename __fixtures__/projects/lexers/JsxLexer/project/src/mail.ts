import { useTranslation } from 'react-i18next';

export enum Folder {
  Sent = 'sent',
  Spam = 'spam',
}

export const useMail = () => useTranslation('mail').t;
