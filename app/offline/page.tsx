export default function OfflinePage() {
  return (
    <main>
      <h1>You are offline</h1>
      <p>
        This site cannot be reached just now. Any alert that is still live will be waiting when you are back.
      </p>
      <a href="/" style={{ color: "inherit" }}>
        Try again
      </a>
    </main>
  );
}
