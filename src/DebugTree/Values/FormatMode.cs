namespace DebugTree.Values;

/// <summary>Where a value is shown, which decides what user code may run and how strings are quoted.</summary>
internal enum FormatMode
{
    /// <summary>The user passed the value, as to <c>Dump</c>. A hand-written ToString runs.</summary>
    Explicit,

    /// <summary>The same for <c>Return</c> and <c>Value</c>, which quote every string, to tell "1" from 1.</summary>
    Quoted,

    /// <summary>The same in an interpolated string, where null, times and tasks read as they do in any other.</summary>
    Interpolated,

    /// <summary>DebugTree found the value, as in a scope object, so none of the user's code runs.</summary>
    NoUserCode,

    /// <summary>The same for a traced call, which also takes no lock, keeps less, and quotes every string.</summary>
    Traced,
}
