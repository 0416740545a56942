<?php echo t('mail.subject'); ?>
