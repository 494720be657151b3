import { useEffect, useRef } from "react";
import { Route, Switch, useLocation } from "wouter";
import logo from "../favicon.svg";
import { PageLink } from "../parts/links.js";
import { Empty } from "../parts/notices.js";
import { Page } from "../parts/page.js";
import { ROUTES } from "../routes.js";
import { Boundary } from "./boundary.js";
import { ThemeToggle } from "./theme-toggle.js";

export function App() {
  const [location] = useLocation();
  const main = useRef<HTMLElement>(null);
  const shown = useRef(location);
  useEffect(() => {
    if (shown.current === location) return;
    shown.current = location;
    main.current?.focus({ preventScroll: true });
    scrollTo(0, 0);
  }, [location]);
  const section = `/${location.split("/")[1]}`;

  return (
    <div className="app">
      <header className="sidebar">
        <a className="skip button" href="#main">
          Skip to content
        </a>
        <PageLink to="/" className="brand">
          <img src={logo} alt="" width={26} height={26} />
          voidwalk
        </PageLink>
        <nav aria-label="Pages">
          {ROUTES.filter(({ label }) => label).map(({ path, label }) => (
            <PageLink key={path} to={path} isCurrent={path === section}>
              {label}
            </PageLink>
          ))}
        </nav>
        <ThemeToggle />
      </header>
      <main id="main" ref={main} tabIndex={-1}>
        <Boundary key={location}>
          <Switch>
            {ROUTES.map(({ path, page }) => (
              <Route key={path} path={path} component={page} />
            ))}
            <Route>
              <Page title="No such page">
                <Empty title="Nothing lives at this address">
                  <PageLink to="/">Go to the overview</PageLink>
                </Empty>
              </Page>
            </Route>
          </Switch>
        </Boundary>
      </main>
    </div>
  );
}
