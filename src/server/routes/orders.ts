import { orderQuerySchema, pinSchema } from '../../model/commands.js';
import { DISPATCHERS, requireOwnWork, VIEWERS } from '../access.js';
import * as answers from '../answers.js';
import { type Endpoint, endpoint } from '../endpoint.js';
import type { Services } from '../services.js';

export function orderRoutes({ live }: Services): Endpoint[] {
  return [
    endpoint({
      route: 'GET /v1/orders',
      summary: 'The orders that are not finished, or were finished today',
      roles: VIEWERS,
      query: orderQuerySchema,
      answer: answers.pageOf(answers.orderState),
      handle: ({ query }) => live.orders(query),
    }),
    endpoint({
      route: 'GET /v1/orders/{id}',
      summary: 'An order, and how far it has come',
      roles: [...VIEWERS, 'vehicle'],
      answer: answers.orderState,
      handle({ params, caller }) {
        const order = live.order(params.id);
        requireOwnWork(caller, order.vehicle);
        return order;
      },
    }),
    endpoint({
      route: 'DELETE /v1/orders/{id}',
      summary: 'Cancel an order',
      roles: DISPATCHERS,
      answer: answers.orderState,
      handle: ({ params, by }) => live.cancelOrder(params.id, { by }),
    }),
    endpoint({
      route: 'PUT /v1/orders/{id}/pin',
      summary: 'Move an order to a vehicle and keep it there; null lifts the pin',
      roles: DISPATCHERS,
      body: pinSchema,
      answer: answers.orderState,
      handle: ({ params, body, by }) => live.pinOrder(params.id, body.vehicle, { by }),
    }),
  ];
}
