import { parentPort, workerData } from 'node:worker_threads';
import type { DepotChargingRequest } from '../model/depot-charging.js';
import { solveDepotCharging } from '../solvers/depot-charging/schedule.js';

parentPort?.postMessage(await solveDepotCharging(workerData as DepotChargingRequest));
