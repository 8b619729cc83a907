package drive

import (
	"bytes"
	"encoding/binary"
	"image"
	"image/png"
	"os"
	"path/filepath"

	"github.com/stretchr/testify/require"
)

// xwdHeader begins the file in which Xvfb keeps its screen. A table of colours follows it, and then the pixels.
type xwdHeader struct {
	Size          uint32
	_             [3]uint32
	Width, Height uint32
	_             uint32
	BigEndian     uint32
	_             [4]uint32
	BytesPerLine  uint32
	_             [6]uint32
	Colors        uint32
}

// grab returns a part of the screen.
func (d *Desk) grab(area image.Rectangle) *image.RGBA {
	const colorBytes = 12
	data, err := os.ReadFile(filepath.Join(d.screenDir, "Xvfb_screen0"))
	require.NoError(d.t, err)
	var header xwdHeader
	require.NoError(d.t, binary.Read(bytes.NewReader(data), binary.BigEndian, &header))
	order := []binary.ByteOrder{binary.LittleEndian, binary.BigEndian}[header.BigEndian]
	data = data[header.Size+colorBytes*header.Colors:]
	picture := image.NewRGBA(area.Intersect(image.Rect(0, 0, int(header.Width), int(header.Height))))
	for y := picture.Rect.Min.Y; y < picture.Rect.Max.Y; y++ {
		for x := picture.Rect.Min.X; x < picture.Rect.Max.X; x++ {
			rgb := order.Uint32(data[y*int(header.BytesPerLine)+4*x:])
			binary.BigEndian.PutUint32(picture.Pix[picture.PixOffset(x, y):], rgb<<8|0xff)
		}
	}
	return picture
}

// Screen returns the window's pixels as the X server has them, once it has settled and they stand still.
func (w *Window) Screen() *image.RGBA {
	w.t.Helper()
	w.Settle()
	picture := &image.RGBA{}
	w.Await("the screen to stand still", func(s State) bool {
		last := picture
		picture = w.desk.grab(s.Bounds)
		return bytes.Equal(last.Pix, picture.Pix)
	})
	return picture
}

// Shot writes Screen as a PNG file.
func (w *Window) Shot(path string) {
	w.t.Helper()
	var file bytes.Buffer
	require.NoError(w.t, (&png.Encoder{CompressionLevel: png.BestCompression}).Encode(&file, w.Screen()))
	require.NoError(w.t, os.WriteFile(path, file.Bytes(), 0o644))
}
