namespace DebugTree.Recording;

/// <summary>Why a flow took a detour, which decides how it ends.</summary>
internal enum DetourKind : byte
{
    /// <summary>Resume or Detach: it lasts until its own handle is disposed.</summary>
    Visit,

    /// <summary>The way to a branch opened away from the flow's position: it ends with that branch.</summary>
    Approach,

    /// <summary>An Enter while disabled: it goes nowhere, and waits for its Exit.</summary>
    Invisible,
}
