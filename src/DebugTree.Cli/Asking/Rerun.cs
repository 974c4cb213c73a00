using DebugTree.Analysis;
using DebugTree.Run;

namespace DebugTree.Cli;

/// <summary>
/// Runs a few failing tests a second time, with the statements of the first suspects. It starts the tests' assembly and
/// not the user's command, which may build, deploy or write reports.
/// </summary>
internal static class Rerun
{
    // The options of dotnet test that change how a test runs. Each has a value.
    private static readonly string[] KeptOptions = ["--settings", "-s", "--environment", "-e"];

    /// <returns>False if there is nothing to run, or no way to.</returns>
    public static bool TryRun(TracedRun run, RunOptions options, Diagnosis diagnosis)
    {
        var suspects = diagnosis.Suspects.Take(WhyAnswer.SuspectsWithStatements).ToList();
        var tests = suspects.Select(diagnosis.TestFor).OfType<CoveredTest>().Where(static test => test.Name.Length > 0);
        var ofOneAssembly = tests.Distinct().GroupBy(test => AssemblyOf(test, diagnosis)).FirstOrDefault();
        if (ofOneAssembly?.Key is not { } name || ProgramWith(name, run) is not var (program, assembly))
            return false;
        if (!IsStartedDirectly(options.Command[0], name))
        {
            App.Report(
                "The failing tests are not run again for their statements, since a script may have set them up.");
            return false;
        }

        var count = Words.Count(ofOneAssembly.Count(), "failing test");
        App.Report($"Running {count} a second time, for the suspects' statements.");
        var results = Directory.CreateTempSubdirectory("debugtree");
        try
        {
            var dotnet = IsDotnet(options.Command[0]) ? options.Command[0] : "dotnet";
            var arguments =
                program.Entry == assembly ? [assembly] : ForVSTest(assembly, ofOneAssembly, options, results);
            run.Execute(options with
            {
                Command = [dotnet, .. arguments],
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

    private static bool IsDotnet(string command) => Path.GetFileNameWithoutExtension(command) == "dotnet";

    private static bool IsStartedDirectly(string command, string assembly) =>
        IsDotnet(command) || Path.GetFileName(command) == assembly || Path.GetFileName(command) == assembly + ".exe";

    private static string? AssemblyOf(CoveredTest test, Diagnosis diagnosis) =>
        test.Spots.Select(spot => diagnosis.Coverage.Spots[spot].Method)
            .FirstOrDefault(method => method.Owner == CodeOwner.TestClass && method.Pattern == test.Name)?.Assembly;

    private static (ProgramInfo Program, string Assembly)? ProgramWith(string name, TracedRun run)
    {
        // Under VSTest, xunit v3 runs the assembly as a program of its own, which is the shorter way.
        var found = run.Programs
            .SelectMany(program => program.Assemblies
                .Where(file => Path.GetFileName(file) == name + ".dll")
                .Select(file => (program, file)))
            .OrderByDescending(static each => each.program.Entry == each.file)
            .ToList();
        return found.Count == 0 ? null : found[0];
    }

    // The filter spares the set-up of other tests. Any that it lets through returns at once.
    private static string[] ForVSTest(
        string assembly, IEnumerable<CoveredTest> tests, RunOptions options, DirectoryInfo results)
    {
        var names = tests.Select(static test => test.Name[(test.Name.LastIndexOf('.') + 1)..]).Distinct();
        var filter = string.Join('|', names.Select(static name => $"FullyQualifiedName~.{name}"));
        var own = options.Command.TakeWhile(static word => word != "--").ToList();
        var kept = own.Zip(own.Skip(1))
            .Where(static pair => KeptOptions.Contains(pair.First))
            .SelectMany(static pair => new[] { pair.First, pair.Second });
        var settings = options.Command is [_, "test", ..] ? options.Command.Skip(own.Count) : [];
        return ["test", assembly, "--filter", filter, "--results-directory", results.FullName, .. kept, .. settings];
    }
}
