import type { ComponentType } from "react";
import { FindingPage } from "./pages/finding.js";
import { FindingsPage } from "./pages/findings.js";
import { LivePage } from "./pages/live.js";
import { MoodPage } from "./pages/mood.js";
import { OverviewPage } from "./pages/overview.js";
import { PersonasPage } from "./pages/personas.js";
import { ReplayPage } from "./pages/replay.js";
import { SeedingPage } from "./pages/seeding.js";
import { SessionPage } from "./pages/session.js";
import { SessionsPage } from "./pages/sessions.js";
import { SocialPage } from "./pages/social.js";
import { StoryPage } from "./pages/story.js";
import { StudiesPage } from "./pages/studies.js";
import { StudyPage } from "./pages/study.js";
import { TablesPage } from "./pages/tables.js";

interface PageRoute {
  path: string;
  page: ComponentType;
  /** With a label, the page is listed in the navigation. */
  label?: string;
}

export const ROUTES: readonly PageRoute[] = [
  { path: "/", page: OverviewPage, label: "Overview" },
  { path: "/live", page: LivePage, label: "Live" },
  { path: "/sessions", page: SessionsPage, label: "Sessions" },
  { path: "/sessions/:id", page: SessionPage },
  { path: "/sessions/:id/replay", page: ReplayPage },
  { path: "/sessions/:id/story", page: StoryPage },
  { path: "/findings", page: FindingsPage, label: "Findings" },
  { path: "/findings/:id", page: FindingPage },
  { path: "/studies", page: StudiesPage, label: "Studies" },
  { path: "/studies/:id", page: StudyPage },
  { path: "/seeding", page: SeedingPage, label: "Seeding" },
  { path: "/personas", page: PersonasPage, label: "Personas" },
  { path: "/mood", page: MoodPage, label: "Mood" },
  { path: "/social", page: SocialPage, label: "Social" },
  { path: "/tables", page: TablesPage, label: "Raw tables" },
];
