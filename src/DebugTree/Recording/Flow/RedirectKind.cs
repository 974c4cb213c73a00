namespace DebugTree.Recording;

/// <summary>Why a flow was redirected, which decides when the redirect ends.</summary>
internal enum RedirectKind : byte
{
    /// <summary>Resume or Detach: it lasts until its own handle is disposed.</summary>
    Resume,

    /// <summary>A branch was opened under another parent than the current one. It ends with that branch.</summary>
    ExplicitParent,

    /// <summary>An Enter while the tree is disabled. It changes nothing, and its Exit ends it.</summary>
    DisabledEnter,
}
