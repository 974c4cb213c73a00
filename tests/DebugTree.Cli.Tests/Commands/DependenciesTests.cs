using DebugTree.Cli;

namespace DebugTree.Tests;

public sealed class DependenciesTests : IDisposable
{
    private const string Slnx = """<Solution><Project Path="Oven.csproj"/><Folder Name="/lib/"><Project"""
        + """ Path="lib/Mill.csproj"/></Folder></Solution>""";

    private const string CSharp = "{FAE04EC0-301F-11D3-BF4B-00C04F79EFBC}";

    private const string Sln = $$"""
        Microsoft Visual Studio Solution File, Format Version 12.00
        Project("{{CSharp}}") = "Oven", "Oven.csproj", "{11111111-1111-1111-1111-111111111111}"
        EndProject
        Project("{2150E333-8FDC-42A3-9474-1A3956D46DE8}") = "docs", "docs", "{22222222-2222-2222-2222-222222222222}"
        EndProject
        Project("{{CSharp}}") = "Mill", "lib\Mill.csproj", "{33333333-3333-3333-3333-333333333333}"
        EndProject
        """;

    private readonly Scratch _scratch = new();

    public DependenciesTests()
    {
        Restore("", "Oven");
        Restore("lib/", "Mill");
    }

    public void Dispose() => _scratch.Dispose();

    [Theory]
    [InlineData("Bakery.sln", Sln)]
    [InlineData("Bakery.slnx", Slnx)]
    [InlineData(
        "Bakery.slnf",
        """{"solution": {"path": "Bakery.sln", "projects": ["Oven.csproj", "lib\\Mill.csproj"]}}""")]
    public void ASolutionListsEachProject(string name, string text) =>
        Assert.Equal(
            name + "{Oven{net10.0{Flour 1.0.0}},Mill{net10.0{Flour 1.0.0}}}",
            Shape.Of(new DependencyReader().Read(_scratch.Write(name, text))));

    [Fact]
    public async Task AFoldersSolutionIsFoundAndAMissingProjectIsNamed()
    {
        _scratch.Write(
            "all/Bakery.slnx",
            """<Solution><Project Path="../Oven.csproj"/><Project Path="Gone.csproj"/></Solution>""");

        var outcome = await Command.RunAsync("deps", _scratch["all"]);

        Assert.EndsWith("└╼ Gone (missing)\n", outcome.Output);
        Assert.Contains("1 of its 2 projects cannot be listed", outcome.Errors);
    }

    [Theory]
    [InlineData("a.sln", "hello", "It is no valid solution")]
    [InlineData("a.slnx", "<Solution>", "It is no valid solution")]
    [InlineData("a.slnx", "<Solution/>", "The solution has no project.")]
    [InlineData("Program.cs", "", "It is no project, solution or project.assets.json.")]
    [InlineData("Oven.deps.json", """{"targets": {"net10.0": {}}}""", "It is no project.assets.json")]
    [InlineData("Neighbour.csproj", "<Project/>", "It is not restored.")]
    public void NoOtherFileIsGivenTheFoldersDependencies(string name, string text, string message) =>
        Assert.Contains(
            message,
            Assert.Throws<UserError>(() => new DependencyReader().Read(_scratch.Write(name, text))).Message);

    private void Restore(string folder, string name)
    {
        _scratch.Write($"{folder}{name}.csproj", "<Project/>");
        _scratch.Write($"{folder}obj/project.assets.json", $$"""
            {
              "targets": { "net10.0": { "Flour/1.0.0": { "type": "package" } } },
              "projectFileDependencyGroups": { "net10.0": ["Flour >= 1.0.0"] },
              "project": { "restore": { "projectName": "{{name}}", "projectPath": "C:\\src\\{{name}}.csproj" } }
            }
            """);
    }
}
