using DebugTree.Analysis;
using DebugTree.Run;

namespace DebugTree.Cli;

/// <summary>
/// Runs a few failing tests a second time, with the statements of the first suspects. It starts the tests' assembly and
/// not the user's command, which may build, deploy or write reports.
/// </summary>
internal static class TestRerun
{
    // On the testing platform, these take VSTest's filter and settings.
    private static readonly string[] FilteringAdapters =
    [
        "MSTest.TestAdapter.dll", "Microsoft.VisualStudio.TestPlatform.MSTest.TestAdapter.dll",
        "NUnit3.TestAdapter.dll",
    ];

    /// <returns>False if there is nothing to run, or no way to.</returns>
    public static bool TryRun(TracedRun run, RunOptions options, Diagnosis diagnosis)
    {
        var suspects = diagnosis.Suspects.Take(WhyAnswer.SuspectsWithStatements).ToList();
        var tests = suspects.Select(diagnosis.TestFor).OfType<CoveredTest>().Where(static test => test.Name.Length > 0);
        var ofOneAssembly = tests.Distinct().GroupBy(test => (AssemblyOf(test, diagnosis), test.Folder))
            .FirstOrDefault();
        var kept = new KeptOptions(options.Command);
        if (ofOneAssembly?.Key is not ({ } name, var folder)
            || ProgramWith(name, folder, run, kept) is not var (program, assembly))
            return false;
        if (!IsStartedDirectly(options.Command[0], name))
        {
            App.Report(
                "The failing tests are not run again for their statements, since a script may have set them up.");
            return false;
        }

        var count = AnswerText.Count(ofOneAssembly.Count(), "failing test");
        App.Report($"Running {count} a second time, for the suspects' statements.");
        var results = Directory.CreateTempSubdirectory("debugtree");
        try
        {
            var dotnet = CommandLauncher.IsDotnet(options.Command[0]) ? options.Command[0] : "dotnet";
            var arguments = ArgumentsFor(program, assembly, ofOneAssembly, kept, results.FullName);
            run.Execute(options with
            {
                Command = [dotnet, .. arguments],
                Variables = kept.Variables,
                OnlyTests = [.. ofOneAssembly.Select(static test => test.Key)],
                LinesByAssembly = [.. suspects.Select(static each => (each.Method.Assembly, each.Method.Pattern))],
            });
            return true;
        }
        finally
        {
            CachePruner.TryDelete(results.FullName);
        }
    }

    private static bool IsStartedDirectly(string command, string assembly) =>
        CommandLauncher.IsDotnet(command)
        || Path.GetFileName(command) == assembly
        || Path.GetFileName(command) == assembly + ".exe";

    private static string? AssemblyOf(CoveredTest test, Diagnosis diagnosis) =>
        test.Spots.Select(spot => diagnosis.Coverage.Spots[spot].Method)
            .FirstOrDefault(method => method.Owner == CodeOwner.TestClass && method.Pattern == test.Name)?.Assembly;

    private static (ProgramInfo Program, string Assembly)? ProgramWith(
        string name, string folder, TracedRun run, KeptOptions kept)
    {
        // Under VSTest, xunit v3 runs the assembly as a program of its own, which is the shorter way.
        // Only VSTest can read run settings, though.
        var found = run.Programs
            .Where(program => program.Folder == folder)
            .SelectMany(program => program.Assemblies
                .Where(file => Path.GetFileName(file) == name + ".dll")
                .Select(file => (program, file)))
            .OrderByDescending(each => (each.program.Entry == each.file) != kept.HasSettings)
            .ToList();
        return found.Count == 0 ? null : found[0];
    }

    // A filter spares the set-up of other tests. Any that it lets through returns at once.
    private static string[] ArgumentsFor(
        ProgramInfo program, string assembly, IEnumerable<CoveredTest> tests, KeptOptions kept, string results)
    {
        var names = tests.Select(static test => test.Name[(test.Name.LastIndexOf('.') + 1)..]).Distinct().ToList();
        var filter = string.Join('|', names.Select(static name => $"FullyQualifiedName~.{name}"));
        string[] filtered = ["--filter", filter, "--results-directory", results, .. kept.SettingsFile];
        if (program.Entry != assembly)
            return ["test", assembly, .. filtered, .. kept.InlineSettings];

        // With -automated, xunit takes its own options also where it is built for the testing platform.
        if (Has("xunit.v3.runner.inproc.console.dll"))
            return [assembly, "-automated", .. names.SelectMany(static name => new[] { "-method", $"*.{name}" })];
        return Has("Microsoft.Testing.Platform.dll") && FilteringAdapters.Any(Has)
            ? [assembly, .. filtered]
            : [assembly];

        bool Has(string file) => program.Assemblies.Any(each => Path.GetFileName(each) == file);
    }
}
