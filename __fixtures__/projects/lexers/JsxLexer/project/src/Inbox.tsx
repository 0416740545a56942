import { Trans } from 'react-i18next';
import { Folder, useMail } from './mail';

export const Inbox = ({ folder, count }: { folder: Folder; count: number }) => {
  const t = useMail();
  return (
    <main title={t(`folder.${folder}`)}>
      {t('unread', { count, defaultValue: '{{count}} unread' })}
      <Trans i18nKey="help">
        Read the <a href="/help">guide</a>.
      </Trans>
    </main>
  );
};
