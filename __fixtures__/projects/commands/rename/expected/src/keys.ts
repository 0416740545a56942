export const PAY = 'basket.pay';
