import '../styles/index.css';
import { render } from 'preact';
import { REPORT_ELEMENT, type Report, unpackReport } from '../../model/report.js';
import { Details } from '../panels/details.js';
import { Figures } from '../panels/figures.js';
import { PlanSummary } from '../panels/plan-summary.js';
import { Search } from '../panels/search.js';
import { sceneOfPlan } from '../scene/plan-scene.js';
import { RoadLines } from '../scene/road-lines.js';
import { indexFleet, indexOrders, type Scene, SceneContext } from '../scene/scene.js';
import { BENCHMARK_UNITS, fleetUnits } from '../scene/units.js';
import { ThemeButton, TopBar, useView } from '../ui/shell.js';
import { Board } from '../views/board.js';
import { Robustness } from '../views/robustness.js';
import { Timelines } from '../views/timelines.js';
import { auditorOf } from './auditor.js';

const TITLES = { map: 'Map', timelines: 'Timelines', robustness: 'Robustness' };

const packed = document.getElementById(REPORT_ELEMENT)?.textContent ?? '';
const report = unpackReport(packed);
const scene = sceneOf(report);
const drive = auditorOf(packed);
document.title = `${report.name} · voltroute`;
render(<Page />, document.body);

function Page() {
  const view = useView(TITLES);
  const { costs, congestion } = report.problem;
  return (
    <SceneContext value={scene}>
      <TopBar views={TITLES}>
        <Search />
        <bdi class="report-name">{report.name}</bdi>
        <ThemeButton />
      </TopBar>
      <main>
        {view !== 'robustness' && <Figures />}
        <div class="columns" key={view}>
          {view === 'map' && <Board />}
          {view === 'timelines' && <Timelines />}
          {view === 'robustness' ? (
            <Robustness
              title="The plan"
              planned={{ costs, hasCongestion: congestion.length > 0 }}
              drive={drive}
            />
          ) : (
            <Details>{view === 'map' && <PlanSummary />}</Details>
          )}
        </div>
      </main>
    </SceneContext>
  );
}

function sceneOf({ problem, plan, lines = [] }: Report): Scene {
  const { depots, chargers, benchmark, timeZone } = problem;
  const roadLines = new RoadLines();
  for (const [i, line] of lines.entries()) roadLines.add(plan.routes[i], line);
  const orders = indexOrders(
    problem.orders.map((it) => ({ ...it, status: 'open', pinnedTo: it.vehicle })),
  );
  const units = benchmark ? BENCHMARK_UNITS : fleetUnits(timeZone);
  return sceneOfPlan(
    { units, depots, chargers, orders, fleet: indexFleet(problem), roadLines },
    plan,
  );
}
