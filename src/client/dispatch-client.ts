import type { BatchResult, ImportResult, Session } from '../model/api.js';
import type {
  AlertQuery,
  ChargerPatch,
  HistoryQuery,
  OrderQuery,
  PageQuery,
  PeriodQuery,
  PreviewRequest,
  ReplanRequest,
  RobustnessRequest,
  VehiclePatch,
} from '../model/commands.js';
import type {
  Action,
  Alert,
  ChargerState,
  FinishedStop,
  FleetStatus,
  NightPlan,
  OrderState,
  Page,
  PlanVersion,
  Preview,
  Reading,
  VehicleDetail,
  VehicleState,
  VersionSummary,
} from '../model/live-state.js';
import type { MessageToDispatcher, RouteMessage, VehicleFrame } from '../model/messages.js';
import type {
  CongestionInput,
  FleetInput,
  OrderInput,
  ProblemInput,
} from '../model/problem-schema.js';
import type { RoadLine } from '../model/roads.js';
import { type Address, path, type Query, type RequestParts, send } from './http.js';
import { Link, type LinkOptions } from './link.js';

export interface WatchOptions extends LinkOptions {
  /** The last version that you have. Default: start from the newest. */
  since?: number;
  /** False: after a dropped link, skip the versions that were missed and take the newest. */
  catchUp?: boolean;
  /** Each version once, in order. */
  onPlan?: (plan: PlanVersion) => void;
  /** Every vehicle on connecting, and then those that changed. */
  onFleet?: (vehicles: VehicleState[]) => void;
  /** Every open alert on connecting, and then each that is raised, acknowledged or cleared. */
  onAlert?: (alert: Alert) => void;
}

type Version = number | 'latest';

/** The HTTP routes and the dispatchers' socket. A refusal is thrown as an `ApiError`. */
export class DispatchClient {
  constructor(private readonly address: Address) {}

  /** Follows the fleet, through dropped links, until it is closed. */
  watch(options: WatchOptions): { close(): void } {
    let seen = options.since;
    const onMessage = (message: MessageToDispatcher) => {
      if (message.type === 'fleet') options.onFleet?.(message.vehicles);
      else if (message.type === 'alert') options.onAlert?.(message.alert);
      else if (message.type === 'error') options.onError?.(message.error);
      else if (message.type === 'plan' && message.plan.version !== seen) {
        seen = message.plan.version;
        options.onPlan?.(message.plan);
      }
    };
    const query = () => ({ since: options.catchUp === false ? undefined : seen });
    const link = new Link(
      { ...options, ...this.address },
      { route: '/v1/dispatch/socket', query, onMessage },
    );
    return { close: () => link.close() };
  }

  session = () => this.get<Session>('/v1/session');
  status = () => this.get<FleetStatus>('/v1/status');
  setPaused = (paused: boolean) => this.write<FleetStatus>('PATCH', '/v1/status', { paused });
  replan = (request: ReplanRequest = {}) => this.write<FleetStatus>('POST', '/v1/replan', request);
  preview = (change: PreviewRequest) => this.write<Preview>('POST', '/v1/preview', change);
  /** Gives an `Audit`, the type that the package's main entry exports. */
  robustness = <Audit = unknown>(request: RobustnessRequest = {}) =>
    this.write<Audit>('POST', '/v1/robustness', request);

  fleet = (query: { brief?: boolean } = {}) => this.get<FleetInput>('/v1/fleet', query);
  putFleet = (body: FleetInput, query: { dryRun?: boolean } = {}) =>
    this.json<FleetStatus>('PUT', '/v1/fleet', { body, query });
  putCongestion = (periods: CongestionInput[]) =>
    this.write<FleetStatus>('PUT', '/v1/congestion', periods);
  /** A sheet or list in any format that `voltroute import` reads, with its options and `dryRun`. */
  upload = (items: 'orders' | 'vehicles' | 'chargers', file: Blob | string, query: Query = {}) =>
    this.json<ImportResult>('POST', `/v1/${items}`, { file, query });

  vehicles = () => this.get<Page<VehicleState>>('/v1/vehicles');
  vehicle = (id: string) => this.get<VehicleDetail>(path`/v1/vehicles/${id}`);
  patchVehicle = (id: string, patch: VehiclePatch) =>
    this.write<VehicleDetail>('PATCH', path`/v1/vehicles/${id}`, patch);
  removeVehicle = (id: string) => this.json<FleetStatus>('DELETE', path`/v1/vehicles/${id}`);
  route = (id: string) => this.get<RouteMessage>(path`/v1/vehicles/${id}/route`);
  readings = (id: string, query: PeriodQuery = {}) =>
    this.get<Page<Reading>>(path`/v1/vehicles/${id}/readings`, query);
  finishedStops = () => this.get<Page<FinishedStop>>('/v1/stops');
  sendBatch = (messages: (VehicleFrame & { vehicle: string })[]) =>
    this.write<BatchResult>('POST', '/v1/telemetry', messages);

  orders = (query: OrderQuery = {}) => this.get<Page<OrderState>>('/v1/orders', query);
  order = (id: string) => this.get<OrderState>(path`/v1/orders/${id}`);
  upsertOrders = (body: OrderInput[], query: { dryRun?: boolean; day?: string } = {}) =>
    this.json<ImportResult>('POST', '/v1/orders', { body, query });
  cancelOrder = (id: string) => this.json<OrderState>('DELETE', path`/v1/orders/${id}`);
  /** `null` lifts the pin. */
  pinOrder = (id: string, vehicle: string | null) =>
    this.write<OrderState>('PUT', path`/v1/orders/${id}/pin`, { vehicle });

  chargers = () => this.get<Page<ChargerState>>('/v1/chargers');
  charger = (id: string) => this.get<ChargerState>(path`/v1/chargers/${id}`);
  patchCharger = (id: string, patch: ChargerPatch) =>
    this.write<ChargerState>('PATCH', path`/v1/chargers/${id}`, patch);

  plan = (version: Version = 'latest') => this.get<PlanVersion>(path`/v1/plans/${version}`);
  history = (query: HistoryQuery = {}) => this.get<Page<VersionSummary>>('/v1/plans', query);
  snapshot = (version: Version) => this.get<ProblemInput>(path`/v1/plans/${version}/snapshot`);
  geoJson = (version: Version) => this.text(path`/v1/plans/${version}/geojson`);
  line = (version: Version, vehicle: string) =>
    this.get<RoadLine>(path`/v1/plans/${version}/routes/${vehicle}/line`);
  runSheet = (version: Version, vehicle: string) =>
    this.text(path`/v1/plans/${version}/routes/${vehicle}/run-sheet`);
  tomorrow = () => this.get<NightPlan>('/v1/plans/tomorrow');
  planTomorrow = () => this.json<NightPlan>('POST', '/v1/plans/tomorrow');

  alerts = (query: AlertQuery = {}) => this.get<Page<Alert>>('/v1/alerts', query);
  acknowledgeAlert = (id: number) => this.json<Alert>('POST', path`/v1/alerts/${id}/acknowledge`);
  actions = (query: PageQuery = {}) => this.get<Page<Action>>('/v1/actions', query);
  runDemoAction = (id: string) => this.json<{ message: string }>('POST', path`/v1/demo/${id}`);

  private get<Answer>(route: string, query?: Query): Promise<Answer> {
    return this.json('GET', route, { query });
  }

  private write<Answer>(method: string, route: string, body: unknown): Promise<Answer> {
    return this.json(method, route, { body });
  }

  private async json<Answer>(method: string, route: string, parts?: RequestParts): Promise<Answer> {
    return (await send(this.address, method, route, parts)).json() as Promise<Answer>;
  }

  /** Keeps a byte-order mark, which `Response.text` would drop. */
  private async text(route: string): Promise<string> {
    const bytes = await (await send(this.address, 'GET', route)).arrayBuffer();
    return new TextDecoder('utf-8', { ignoreBOM: true }).decode(bytes);
  }
}
