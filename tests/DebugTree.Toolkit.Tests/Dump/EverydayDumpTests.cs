using System.Collections.Concurrent;
using System.Collections.Specialized;
using System.Data;
using System.Security.Claims;
using System.Text.Json;
using System.Text.Json.Nodes;
using System.Xml;
using System.Xml.Linq;
using Microsoft.AspNetCore.Http;
using Microsoft.Extensions.Compliance.Classification;
using Microsoft.Extensions.Configuration;

namespace DebugTree.Tests;

public class EverydayDumpTests
{
    private const string Json = """{"a":[1,"x"],"password":"p","n":null}""";
    private const string Xml = """<order id="7"><item>tea</item><pwd>p</pwd><note lang="en">hi</note></order>""";

    public static TheoryData<int> Cases => [.. Enumerable.Range(0, Values.Length)];

    private static (object Value, string Shape)[] Values { get; } =
    [
        (JsonNode.Parse(Json), "V{a{1,x},password: ***,n: null}"),
        (JsonDocument.Parse(Json), "V{a{1,x},password: ***,n: null}"),
        (XElement.Parse(Xml), "V: <order>{@id: 7,item: tea,pwd: ***,note{@lang: en,hi}}"),
        (new XmlDocument { InnerXml = Xml }, "V: <order>{@id: 7,item: tea,pwd: ***,note{@lang: en,hi}}"),
        (new ReadOnlyMemory<int>([1, 2]), "V{1,2}"),
        (new NameValueCollection { { "a", "1" }, { "a", "2" } }, "V{a: 1,2}"),
        (new[] { "ab", "c" }.ToLookup(word => word.Length), "V{2{ab},1{c}}"),
        (new OrderId(7), "V: order-7"),
        (new[,] { { 1, 2 }, { 3, 4 } }, "V{[0]{1,2},[1]{3,4}}"),
        (new Dictionary<string, Animal> { ["a"] = new Animal(), ["d"] = new Dog() }, "V{a{Legs: 4},d: Dog{Legs: 4}}"),
        (new Team { 1 }, "V{Name: blue,1}"),
        (OneCell(), "V{[0]{Id: 7}}"),
        (
            new ClaimsPrincipal(new ClaimsIdentity([new(ClaimTypes.Name, "ann"), new("access_token", "t")], "test")),
            "V{AuthenticationType: test,name: ann,access_token: ***}"),
        (
            new HttpRequestMessage(HttpMethod.Get, "http://shop/")
            {
                Headers = { { "Authorization", "Bearer x" }, { "Accept", "a/b" } },
            },
            "V: HttpRequestMessage{Method: GET,RequestUri: http://shop/,Headers{Authorization: ***,Accept: a/b},"
                + "Content: null}"),
        (
            new ConfigurationBuilder().AddInMemoryCollection([new("Db:Port", "1"), new("ConnectionStrings:Main", "x")])
                .Build(),
            "V{ConnectionStrings: ***,Db{Port: 1}}"),
        (
            new ConfigurationBuilder().AddInMemoryCollection([new("ConnectionStrings:Main", "x")]).Build()
                .GetSection("ConnectionStrings"),
            "V: ***"),
        (new Page(), "V: Page{Count: 1,(not enumerated)}"),
        (System.Net.IPAddress.Loopback, "V: 127.0.0.1"),
        (System.Text.Encoding.UTF8, "V: utf-8"),
        (new SemaphoreSlim(2), "V: SemaphoreSlim{CurrentCount: 2}"),
        (new Patient("ann", "flu") { Phone = "1" }, "V: Patient{Name: ann,Illness: ***,Phone: ***}"),
        (KeyValuePair.Create("Password", "x"), "V: KeyValuePair<String, String>{Key: Password,Value: ***}"),
        (new DateTime(2030, 3, 4, 5, 6, 7, DateTimeKind.Utc), "V: 2030-03-04T05:06:07Z"),
    ];

    [Theory]
    [MemberData(nameof(Cases))]
    public void EachIsShortAndCompleteButForSecrets(int index)
    {
        var shape = Shape.Of(Trees.FromObject(new { V = Values[index].Value }).Children[0]);

        Assert.Equal(Values[index].Shape, shape);
    }

    [Fact]
    public void NoSequenceInsideTheValueIsRunUnlessAskedAndNeverAQueuesConsumer()
    {
        using var queue = new BlockingCollection<int> { 1, 2 };
        var runs = 0;
        var value = new
        {
            Query = new[] { 5 }.Select(n => n + (0 * ++runs)),
            Consumer = queue.GetConsumingEnumerable(),
            Filtered = queue.GetConsumingEnumerable().Where(n => n > 0),
            Queue = queue,
        };

        Assert.Equal(
            "(anonymous){Query: (not enumerated),Consumer: (not enumerated),Filtered: (not enumerated),Queue{1,2}}",
            Shape.Of(Trees.FromObject(value)));
        Assert.Equal(0, runs);
        Assert.Equal(
            "(anonymous){Query{5},Consumer: (not enumerated),Filtered: (not enumerated),Queue{1,2}}",
            Shape.Of(Trees.FromObject(value, new() { EnumerateSequences = true })));
        Assert.Equal("(not enumerated)", Shape.Of(Trees.FromObject(value.Consumer)));
    }

    [Fact]
    public void ASequenceThatIsTheValueItselfIsRunUnlessItIsAReader()
    {
        using var reader = OneCell().CreateDataReader();
        Trees.FromObject(reader);

        Assert.True(reader.Read());
        Assert.Equal("(not enumerated)", Shape.Of(Trees.FromObject(new Worker().Jobs())));
        Assert.Equal(
            "1{a},2{bc}",
            Shape.Of(Trees.FromObject(new[] { "a", "bc" }.GroupBy(word => word.Length)).Children));
    }

    [Fact]
    public void ARequestsBodyIsNotReadAndItsSecretsAreMasked()
    {
        var context = new DefaultHttpContext();
        context.Request.Method = "POST";
        context.Request.Path = "/login";
        context.Request.QueryString = new QueryString("?page=2&api_key=k");
        context.Request.ContentType = "application/x-www-form-urlencoded";
        context.Request.Headers.Cookie = "id=1";
        context.Request.Body = new MemoryStream("a=1"u8.ToArray());

        Assert.Equal("""
            DefaultHttpRequest
            ├╼ Method: POST
            ├╼ Scheme:
            ├╼ Host:
            ├╼ PathBase:
            ├╼ Path: /login
            ├╼ Query
            │ ├╼ page: 2
            │ └╼ api_key: ***
            ├╼ RouteValues: {}
            └╼ Headers
              ├╼ Content-Type: application/x-www-form-urlencoded
              └╼ Cookie: ***
            """.Replace(":\n", ": \n"), new TreeFormat().Render(Trees.FromObject(context.Request)));
        Assert.InRange(Trees.FromObject(context).Statistics().Nodes, 15, 30);
        Assert.Equal(0, context.Request.Body.Position);
    }

    [Fact]
    public void PrivateFieldsShowOnRequest() =>
        Assert.Equal(
            "Account{Name: ann,_balance: 5,_password: ***}",
            Shape.Of(Trees.FromObject(new Account(), new DumpOptions { ShowPrivateFields = true })));

    private static DataTable OneCell()
    {
        var table = new DataTable { Columns = { "Id" } };
        table.Rows.Add(7);
        return table;
    }

    private readonly struct OrderId(int number)
    {
        public override string ToString() => $"order-{number}";
    }

    private class Animal
    {
        public int Legs { get; } = 4;
    }

    private sealed class Page : IReadOnlyCollection<int>
    {
        public int Count => 1;

        public IEnumerator<int> GetEnumerator() => throw new InvalidOperationException("It loaded.");

        System.Collections.IEnumerator System.Collections.IEnumerable.GetEnumerator() => GetEnumerator();
    }

    private sealed class Worker
    {
        private readonly ConcurrentQueue<int> _jobs = new([1]);

        public IEnumerable<int> Jobs()
        {
            while (_jobs.TryDequeue(out var job))
                yield return job;
        }
    }

    private sealed class Dog : Animal;

    private sealed class Team : List<int>
    {
        public string Name { get; } = "blue";
    }

    private sealed class Account
    {
        private readonly int _balance = 5;
        private readonly string _password = "x";

        public string Name { get; } = "ann";

        public override string ToString() => _password + _balance;
    }

    private sealed class PrivateAttribute() : DataClassificationAttribute(new DataClassification("Clinic", "Private"));

    private sealed record Patient(string Name, [Private] string Illness)
    {
        [Private]
        public string Phone { get; init; }
    }
}
