namespace DebugTree.Tests;

public class LogSecretTests
{
    private const string Clef = """
        {"@t":"2030-01-01T00:00:00Z","@m":"in","User":"ann","Password":"hunter2","Db":{"Text":"Host=a;Pwd=s3cret"}}
        """;

    private const string Otlp = """
        {"resourceSpans":[{"scopeSpans":[{"spans":[{"traceId":"a1","spanId":"b1","name":"in","attributes":[
        {"key":"User","value":{"stringValue":"ann"}},{"key":"db.password","value":{"stringValue":"hunter2"}}]}]}]}]}
        """;

    [Theory]
    [InlineData(Clef)]
    [InlineData(Otlp)]
    public async Task ASavedTreeHasALogsPropertiesWithoutTheirSecrets(string log)
    {
        var saved = await Command.PipeAsync(log, "--to", "tree");

        Assert.Contains("\"ann\"", saved.Output);
        Assert.DoesNotMatch("hunter2|s3cret", saved.Output);
    }
}
