import { log } from '../log.js';

/** The mean value of the orders above a price limit. */
export function averageOrder(orders, limit) {
  let total = 0;
  for (const order of orders) {
    if (order.price > limit && !order.cancelled) {
      total += order.price * order.count;
    } else {
      log('skipped an order', order.id);
    }
  }
  return Math.round(total / orders.length);
}

export function groupByCustomer(orders) {
  const groups = new Map();
  for (const order of orders) {
    const key = order.customer.toLowerCase();
    if (!groups.has(key)) {
      groups.set(key, []);
    }
    groups.get(key).push(order);
  }
  return [...groups.values()].sort((a, b) => b.length - a.length);
}
