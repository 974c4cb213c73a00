namespace DebugTree.AspNetCore;

/// <summary>How much of a call is recorded.</summary>
internal enum Visibility
{
    Shown,

    /// <summary>All is recorded, but there is no tree unless something is.</summary>
    UnlessEmpty,

    /// <summary>A poll, a send or an event stream of SignalR's. It is left out, and the hub calls that it carries are not.</summary>
    Transport,

    /// <summary>Its path ends like the page's or a hub's. It is left out, unless routing finds an endpoint of the application's.</summary>
    Undecided,

    /// <summary>Only warnings and exceptions are recorded.</summary>
    Excluded,
}
