import { IcuTrans, useTranslation } from 'react-i18next';
import { Plural, Trans } from 'react-i18next/icu.macro';

export function Race({ laps, name, riders }) {
  const { t } = useTranslation();
  return (
    <section title={t('riders', { count: riders.length })}>
      <IcuTrans i18nKey="won" defaultTranslation="{name} won" values={{ name }} content={[]} />
      <Plural i18nKey="laps" count={laps} one="# lap" other="# laps" />
      <Trans>Well done, <b>{name}</b>!</Trans>
    </section>
  );
}
