namespace DebugTree;

/// <summary>Makes the default and named trees, as the environment and the build have set them up.</summary>
internal static class ProcessTrees
{
    // The MSBuild property DebugTreeEnabled writes it to the program's runtimeconfig.json.
    private const string EnabledSwitch = "DebugTree.IsEnabled";

    private static readonly StartMode Mode = ReadMode();

    private enum StartMode
    {
        On,
        Off,
        PrintAtExit,
    }

    /// <param name="name">Null for the default tree.</param>
    public static TreeBuilder Create(string? name)
    {
        var tree = new TreeBuilder { IsEnabled = Mode != StartMode.Off };
        tree.ReportCrashes(name);
        if (Mode == StartMode.PrintAtExit)
            tree.PrintAtExitUnlessWritten();
        return tree;
    }

    private static StartMode ReadMode()
    {
        var setting = Environment.GetEnvironmentVariable("DEBUGTREE")?.Trim() ?? "";
        switch (setting.ToLowerInvariant())
        {
            case "on" or "1" or "true":
                return StartMode.On;
            case "off" or "0" or "false":
                return StartMode.Off;
            case "print":
                return StartMode.PrintAtExit;
            case not "":
                TreeDiagnostics.Warn(new ArgumentException($"DEBUGTREE={setting} is ignored. Use on, off or print."));
                break;
        }

        var isOffInBuild = AppContext.TryGetSwitch(EnabledSwitch, out var isEnabled) && !isEnabled;
        return isOffInBuild ? StartMode.Off : StartMode.On;
    }
}
