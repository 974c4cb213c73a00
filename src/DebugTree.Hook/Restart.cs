using System.Runtime.InteropServices;

namespace DebugTree.Hook;

/// <summary>Restarts the command line with a deps file that puts the rewritten assemblies in place.</summary>
internal static class Restart
{
    private const string AdditionalDeps = "DOTNET_ADDITIONAL_DEPS";
    private const string DepsFileVariable = "DEBUGTREE_RUN_DEPS";

    /// <summary>Makes Linux restart as a child process, as Windows and macOS do.</summary>
    private const string NoExecVariable = "DEBUGTREE_RUN_NO_EXEC";

    /// <summary>Does not return.</summary>
    public static void With(string depsFile)
    {
        var others = Environment.GetEnvironmentVariable(AdditionalDeps);
        var variables = new Dictionary<string, string>
        {
            [AdditionalDeps] = string.IsNullOrEmpty(others) ? depsFile : others + Path.PathSeparator + depsFile,
            [DepsFileVariable] = depsFile,
        };

        var mayExec = Environment.GetEnvironmentVariable(NoExecVariable) is null;
        if (mayExec && RuntimeInformation.IsOSPlatform(OSPlatform.Linux))
            ExecRestart.Run(variables);
        else
            ChildRestart.Run(variables);
    }

    /// <summary>Puts the environment back as it was, since the program's children need a start of their own.</summary>
    /// <returns>Null if this is the first start.</returns>
    public static string? TakeDepsFile()
    {
        if (Environment.GetEnvironmentVariable(DepsFileVariable) is not { } depsFile)
            return null;

        var others = Environment.GetEnvironmentVariable(AdditionalDeps)?.Replace(depsFile, "");
        ProcessEnvironment.Set(AdditionalDeps, others?.TrimEnd(Path.PathSeparator));
        ProcessEnvironment.Set(DepsFileVariable, null);
        ChildRestart.FollowParent();
        return depsFile;
    }
}
