import { type Address, DispatchClient, VehicleClient } from '../client/index.js';
import type { FleetInput } from '../model/problem-schema.js';
import { entryOf } from './look-up.js';
import { Relay } from './relay.js';
import type { World } from './world/world.js';

/** Connects a world to a daemon: each van over its own socket, and other news over HTTP. */
export class RemoteFleet {
  private readonly vehicles = new Map<string, VehicleClient>();
  private readonly relay: Relay;
  private readonly unanswered = new Set<Promise<unknown>>();

  constructor(
    private readonly world: World,
    private readonly address: Address,
    private readonly onError: (error: { message: string }) => void,
  ) {
    const dispatcher = new DispatchClient(address);
    this.relay = new Relay(world.problem, {
      telemetry: (vehicle, frame) => entryOf(this.vehicles, vehicle).telemetry(frame),
      reportStop: (vehicle, report) => entryOf(this.vehicles, vehicle).reportStop(report),
      putFleet: dispatcher.putFleet,
      upsertOrders: dispatcher.upsertOrders,
      cancelOrder: dispatcher.cancelOrder,
      patchVehicle: dispatcher.patchVehicle,
      patchCharger: dispatcher.patchCharger,
      putCongestion: dispatcher.putCongestion,
    });
  }

  async beginDay(fleet: FleetInput): Promise<void> {
    const { world, address, onError } = this;
    await this.relay.beginDay(world.morningOrders, fleet);
    for (const vehicle of world.drivers.keys()) {
      const onRoute = world.follow.bind(world);
      this.vehicles.set(vehicle, new VehicleClient({ ...address, vehicle, onRoute, onError }));
    }
  }

  /** The vans drive on without waiting for answers, as real ones do. */
  advanceTo(time: number): void {
    for (const news of this.world.advanceTo(time)) {
      const answer = this.relay.pass(news);
      if (!(answer instanceof Promise)) continue;
      const handled = answer.catch(this.onError).finally(() => this.unanswered.delete(handled));
      this.unanswered.add(handled);
    }
  }

  async answered(): Promise<void> {
    await Promise.all(this.unanswered);
  }

  close(): void {
    for (const client of this.vehicles.values()) client.close();
  }
}
