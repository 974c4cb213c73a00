using Till;

await (args[0] switch
{
    "log" => Journal.WriteAsync(),
    "print" => Receipt.PrintAsync(),
    _ => Books.QueryAsync(),
});
