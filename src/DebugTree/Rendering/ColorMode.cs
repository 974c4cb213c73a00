namespace DebugTree;

/// <summary>When a listing has colour.</summary>
public enum ColorMode
{
    /// <summary>Only on a terminal. <c>NO_COLOR</c> turns it off, and <c>FORCE_COLOR</c> turns it on.</summary>
    Auto,

    /// <summary>Never.</summary>
    Never,

    /// <summary>Always, in strings and files too.</summary>
    Always,
}
