namespace DebugTree.Output;

/// <summary>What a signal means for a program that handles it.</summary>
internal enum SignalMeaning
{
    Terminate,

    /// <summary>Ctrl+C, which ends most programs, but only a command of a shell.</summary>
    Interrupt,

    /// <summary>SIGHUP, at which a program reloads and goes on.</summary>
    Reload,
}
