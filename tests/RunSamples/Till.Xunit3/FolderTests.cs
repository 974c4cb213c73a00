using Xunit;

namespace Till;

public class FolderTests
{
    [Fact]
    public void RunsInItsOwnFolder() =>
        Assert.Equal(Path.TrimEndingDirectorySeparator(AppContext.BaseDirectory), Environment.CurrentDirectory);
}
