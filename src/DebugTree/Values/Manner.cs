namespace DebugTree.Values;

/// <summary>How much of the user's code may run to show a value.</summary>
internal enum Manner
{
    /// <summary>The user asked for it, as by <c>Dump</c>. A hand-written ToString runs, and is trusted.</summary>
    Asked,

    /// <summary>The same for <c>Return</c> and <c>Value</c>, which quote every string, to tell "1" from 1.</summary>
    Quoted,

    /// <summary>The same in an interpolated string, where null, times and tasks read as they do in any other.</summary>
    Hole,

    /// <summary>We chose to show it, so none of the user's code runs.</summary>
    Chosen,
}
