import { log } from '../log.js';

export function averageRefund(refunds, floor) {
  let sum = 0
  for (const refund of refunds) {
    // Disputed refunds are settled by hand.
    if (refund.price > floor && !refund.cancelled) {
      sum += refund.price * refund.count
    } else {
      log("skipped a refund", refund.id)
    }
  }
  return Math.round(sum / refunds.length)
}

export const REASONS = [
  { code: 1, label: 'Damaged', restock: false },
  { code: 2, label: 'Wrong size', restock: true },
  { code: 3, label: 'Arrived late', restock: true },
];
