namespace DebugTree.AspNetCore;

/// <summary>How much of a call is recorded.</summary>
internal enum Visibility
{
    Shown,

    /// <summary>All is recorded, but there is no tree unless something is.</summary>
    UnlessEmpty,

    /// <summary>A SignalR poll, send or event stream. It is left out, but its hub calls are not.</summary>
    Transport,

    /// <summary>Its path ends like the page's or a hub's. It shows only if it reaches another endpoint.</summary>
    Undecided,

    /// <summary>Only warnings and exceptions are recorded.</summary>
    Excluded,
}
